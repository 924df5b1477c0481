apiVersion: v2
name: dbadesk
description: DBA Desk, a self-service desk for a SQL Server estate
type: application
version: 0.1.0
appVersion: 0.1.0-SNAPSHOT
