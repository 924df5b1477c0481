package dev.dbadesk.stack;

import dev.dbadesk.estate.ConfigException;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.TokenFile;
import dev.dbadesk.stack.host.Home;
import dev.dbadesk.stack.host.StackException;
import dev.dbadesk.stack.services.Service;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A team's own estate, tokens and SMTP server, and nothing else. */
final class RealSetup implements Setup {
  private final RealOptions options;
  private final EstateFiles estateFiles;
  private final Estate estate;
  private final Path tokensFile;
  private final String dropDir;

  RealSetup(Home home, List<Path> files, RealOptions options) {
    this.options = options;
    this.estateFiles = new EstateFiles(files);
    this.estate = estateFiles.check(Map.of());
    this.dropDir = options.dropDir() == null ? "" : options.dropDir().toAbsolutePath().toString();
    this.tokensFile =
        options.tokens() == null ? homeTokens(home, options) : options.tokens().toAbsolutePath();
    try {
      TokenFile.read(tokensFile, System.getenv());
    } catch (ConfigException e) {
      throw new StackException(String.valueOf(e.getMessage()), e);
    }
  }

  private static Path homeTokens(Home home, RealOptions options) {
    if (!Files.exists(home.tokensFile())) {
      if (options.firstDba() == null) {
        throw new StackException(
            "Nobody could sign in. Give --first-dba your mail address to make a DBA's token, or --tokens a token file.");
      }
      Tokens.writeFirstDba(home.tokensFile(), home.firstDbaToken(), options.firstDba());
    }
    return home.tokensFile();
  }

  @Override
  public Map<String, String> variables(Service service) {
    Map<String, String> variables = new HashMap<>();
    variables.put("DBADESK_ESTATE_FILE", estateFiles.joined());
    variables.put("DBADESK_TOKENS_FILE", tokensFile.toString());
    if (options.baseUrl() != null) {
      variables.put("DBADESK_BASE_URL", options.baseUrl());
    }
    if (service == Service.INTAKE && !dropDir.isEmpty()) {
      variables.put("DBADESK_DROP_DIR", dropDir);
    }
    if (service == Service.NOTIFIER) {
      variables.putAll(options.smtp().variables());
    }
    return variables;
  }

  @Override
  public Offer offer() {
    String scriptRoot =
        estate.scriptRoots().stream().findFirst().map(root -> root.path().toString()).orElse("");
    return new Offer(Map.of(), Map.of(), dropDir, scriptRoot, "", "");
  }
}
