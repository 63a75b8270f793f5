-- Compose's Postgres runs this when its volume is new. The names are those that `npm start` uses.
CREATE DATABASE strata_bank;
CREATE DATABASE strata_send_money;
CREATE DATABASE strata_policy;
CREATE DATABASE strata_book;
