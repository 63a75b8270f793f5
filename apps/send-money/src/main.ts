import { runApp } from '@strata/app';
import { sendMoneyApp } from './app';

runApp(sendMoneyApp);
