-- Fails on purpose: the table is dbo.Coupon.
INSERT INTO dbo.Cupon (Code) VALUES ('SPRING');
