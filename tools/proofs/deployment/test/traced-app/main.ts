// First, since it patches the libraries as they load.
import './tracing';
import { runApp } from '@strata/app';
import { bookingApp } from './app';

runApp(bookingApp);
