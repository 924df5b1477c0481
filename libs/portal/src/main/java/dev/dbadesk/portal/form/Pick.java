package dev.dbadesk.portal.form;

/** Where a field's list comes from, when it is not fixed. */
public enum Pick {
  TARGETS,
  SOURCES,
  TARGET_DATABASES,
  SOURCE_DATABASES,
  DEPLOYMENTS,
  SCRIPT_ROOTS,
  BACKUP_ROOTS
}
