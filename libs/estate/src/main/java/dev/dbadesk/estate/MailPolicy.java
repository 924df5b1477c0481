package dev.dbadesk.estate;

import java.util.List;
import java.util.regex.Pattern;

/** Where mail may go: requestors in {@code domains}, with {@code dbas} copied. */
public record MailPolicy(List<String> domains, List<String> dbas) {
  private static final int MAX_ADDRESS_LENGTH = 254;
  private static final Pattern ADDRESS =
      Pattern.compile("[\\w'+&=#$-]+(\\.[\\w'+&=#$-]+)*@[A-Za-z0-9-]+(\\.[A-Za-z0-9-]+)*");

  /** Whether the text is one plain address, and so safe in a mail header. */
  public static boolean isAddress(String text) {
    return text.length() <= MAX_ADDRESS_LENGTH && ADDRESS.matcher(text).matches();
  }

  public boolean allows(String address) {
    String domain = address.substring(address.indexOf('@') + 1);
    return isAddress(address) && domains.stream().anyMatch(domain::equalsIgnoreCase);
  }
}
