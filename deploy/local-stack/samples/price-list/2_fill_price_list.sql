INSERT INTO dbo.PriceList (ProductId, Name, Price)
SELECT Id, Name, Price FROM dbo.Product;
