import { runApp } from '@strata/app';
import { bookApp } from './app';

runApp(bookApp);
