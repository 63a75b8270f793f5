import { join } from 'node:path';
import { replayScenarios } from '@strata/testing';
import { sendMoneyApp } from '../src/app';

replayScenarios(sendMoneyApp, join(__dirname, 'scenarios'));
