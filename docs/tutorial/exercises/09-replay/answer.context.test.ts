import { join } from 'node:path';
import { policyApp } from '@apps/policy/src/app';
import { replayScenarios } from '@strata/testing';

replayScenarios(policyApp, join(__dirname, 'scenarios'));
