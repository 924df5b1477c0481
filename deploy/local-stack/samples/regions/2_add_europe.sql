INSERT INTO dbo.Region (Id, Name) VALUES (1, N'Zürich'), (2, N'Łódź');
