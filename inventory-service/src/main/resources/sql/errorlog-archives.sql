-- Needs EXECUTE on sys.xp_enumerrorlogs. SQL Server 2016 and later.
-- Gives each file's number, date and size. The columns' names depend on the language.
EXEC master.sys.xp_enumerrorlogs %s;
