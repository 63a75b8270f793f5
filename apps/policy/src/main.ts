import { runApp } from '@strata/app';
import { policyApp } from './app';

runApp(policyApp);
