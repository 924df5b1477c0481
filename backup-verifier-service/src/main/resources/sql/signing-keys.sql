-- Needs VIEW DEFINITION on the database. SQL Server 2016 and later.
SELECT name, thumbprint FROM %1$s.sys.certificates
UNION ALL
SELECT name, thumbprint FROM %1$s.sys.asymmetric_keys;
