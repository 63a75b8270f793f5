import { runApp } from '@strata/app';
import { bankApp } from './app';

runApp(bankApp);
