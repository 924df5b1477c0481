package dev.dbadesk.estate;

/** Which of an instance's databases are watched for changes to their schema. */
public record SchemaWatch() {
  static SchemaWatch read(Setting environment, Setting instance) {
    return new SchemaWatch();
  }
}
