package dev.dbadesk.portal;

/** Where a {@link Section} declares its addresses. A path may hold {@code :name} parts. */
public interface Routes {
  /** May throw a {@code Problem}, which is shown as an error page or, to htmx, as a toast. */
  @FunctionalInterface
  interface Handler {
    Reply handle(Visit visit);
  }

  void get(String path, Handler handler);

  /** The form must hold <code>{#csrf /}</code>, unless htmx sends it. */
  void post(String path, Handler handler);

  /** As {@link #post}, for a form that may hold a file. */
  void upload(String path, Handler handler);
}
