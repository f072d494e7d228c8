-- A small schema for `cairn import sql`. drop-email.sql is a migration that breaks one of its views.
CREATE TABLE customers (
  id      serial PRIMARY KEY,
  email   text NOT NULL,
  country text
);

CREATE INDEX customers_by_country ON customers (country);

CREATE VIEW mailing_list AS
SELECT id, lower(email) AS address FROM customers WHERE country = 'DE';

CREATE VIEW customers_per_country AS
SELECT country, count(*) AS customers FROM customers GROUP BY country;
