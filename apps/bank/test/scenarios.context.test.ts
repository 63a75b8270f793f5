import { join } from 'node:path';
import { replayScenarios } from '@strata/testing';
import { bankApp } from '../src/app';

replayScenarios(bankApp, join(__dirname, 'scenarios'));
