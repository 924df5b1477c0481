SET ANSI_NULLS, ANSI_PADDING, QUOTED_IDENTIFIER ON;
GO
:setvar DatabaseName "Sales"
:on error exit
:setvar __IsSqlCmdEnabled "True"
GO
IF N'$(__IsSqlCmdEnabled)' NOT LIKE N'True' BEGIN SET NOEXEC ON; END
GO
USE [$(DatabaseName)];
GO
ALTER TABLE [dbo].[Line] DROP CONSTRAINT [FK_Order];
GO
BEGIN TRANSACTION;
CREATE TABLE [dbo].[tmp_ms_xx_Order] (
    [Id] INT NOT NULL,
    CONSTRAINT [tmp_ms_xx_constraint_PK_Order1] PRIMARY KEY CLUSTERED ([Id] ASC)
);
IF EXISTS (SELECT TOP 1 1 FROM [dbo].[Order])
    INSERT INTO [dbo].[tmp_ms_xx_Order] ([Id]) SELECT [Id] FROM [dbo].[Order];
DROP TABLE [dbo].[Order];
EXECUTE sp_rename N'[dbo].[tmp_ms_xx_Order]', N'Order';
EXECUTE sp_rename N'[dbo].[tmp_ms_xx_constraint_PK_Order1]', N'PK_Order', N'OBJECT';
COMMIT TRANSACTION;
GO
CREATE NONCLUSTERED INDEX [IX_Order] ON [dbo].[Order]([Id] ASC);
GO
ALTER TABLE [dbo].[Line] WITH NOCHECK
    ADD CONSTRAINT [FK_Order] FOREIGN KEY ([OrderId]) REFERENCES [dbo].[Order] ([Id]);
GO
GRANT VIEW ANY COLUMN MASTER KEY DEFINITION TO PUBLIC;
GO
ALTER TABLE [dbo].[Line] WITH CHECK CHECK CONSTRAINT [FK_Order];
