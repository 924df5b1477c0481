-- Runs last: 10 comes after 2.
INSERT INTO dbo.Region (Id, Name) VALUES (3, N'東京');
