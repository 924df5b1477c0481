INSERT INTO dbo.Coupon (Code) VALUES ('SUMMER');
