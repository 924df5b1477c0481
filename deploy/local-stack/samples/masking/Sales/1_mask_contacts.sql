-- Runs after Sales is refreshed into preprod, before users are let in.
-- A release may have dropped the table or a column, and then there is nothing to hide.
IF COL_LENGTH(N'dbo.Contact', N'Email') IS NOT NULL
  EXEC (N'UPDATE dbo.Contact SET Email = N''masked@example.invalid'';');

IF COL_LENGTH(N'dbo.Contact', N'Phone') IS NOT NULL
  EXEC (N'UPDATE dbo.Contact SET Phone = NULL;');
