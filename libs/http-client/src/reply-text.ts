import { isStorableText, tidyText } from '@strata/domain';
import { z } from 'zod';

/** For text that will be stored. Another service's text can break an INSERT as well as a user's can. */
export const replyText = z.string().transform(tidyText).refine(isStorableText);
