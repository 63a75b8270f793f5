import { join } from 'node:path';
import { replayScenarios } from '@strata/testing';
import { bookApp } from '../src/app';

replayScenarios(bookApp, join(__dirname, 'scenarios'));
