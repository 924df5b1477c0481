CREATE TABLE dbo.Coupon (Code varchar(20) NOT NULL PRIMARY KEY);
GO
INSERT INTO dbo.Coupon (Code) VALUES ('WELCOME');
