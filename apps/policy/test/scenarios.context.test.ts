import { join } from 'node:path';
import { replayScenarios } from '@strata/testing';
import { policyApp } from '../src/app';

replayScenarios(policyApp, join(__dirname, 'scenarios'));
