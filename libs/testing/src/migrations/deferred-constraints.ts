/**
 * Makes the checks that a COMMIT would make, and leaves the transaction open. Then it defers again the
 * constraints that start out deferred.
 */
export const CHECK_AS_AT_COMMIT = `
  SET CONSTRAINTS ALL IMMEDIATE;
  DO $strata_commit$ DECLARE names text := (
    SELECT string_agg(DISTINCT format('%s.%I', connamespace::regnamespace, conname), ', ')
    FROM pg_constraint WHERE condeferred AND NOT pg_is_other_temp_schema(connamespace));
  BEGIN IF names IS NOT NULL THEN EXECUTE 'SET CONSTRAINTS ' || names || ' DEFERRED'; END IF; END $strata_commit$`;
