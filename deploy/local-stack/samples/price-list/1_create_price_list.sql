CREATE TABLE dbo.PriceList (
  ProductId int NOT NULL PRIMARY KEY,
  Name nvarchar(100) NOT NULL,
  Price decimal(9, 2) NOT NULL
);
