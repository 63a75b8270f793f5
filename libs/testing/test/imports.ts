/** What a generated test file starts with. */
export const IMPORTS = `
  import { fullContext, replayScenarios, whenCalled } from '@strata/testing';
  import { Licence, NoteRepository, notesApp, NoteService, Translator } from ${JSON.stringify(require.resolve('./notes-app'))};
`;
