PRINT 'Hello from DBA Desk';
SELECT Name FROM dbo.Customer;
