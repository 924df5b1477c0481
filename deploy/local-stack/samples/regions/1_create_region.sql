CREATE TABLE dbo.Region (
  Id int NOT NULL PRIMARY KEY,
  Name nvarchar(50) NOT NULL
);
GO
PRINT 'Created dbo.Region';
