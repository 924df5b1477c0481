package dev.dbadesk.system.harness;

import dev.dbadesk.stack.client.ScratchDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Gives tests a {@link Desk} or its {@link Target}. One stack serves the whole run. */
public final class DeskExtension implements ParameterResolver, ExecutionCondition {
  @Override
  public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
    boolean browses =
        context
            .getTestMethod()
            .filter(test -> List.of(test.getParameterTypes()).contains(Browser.class))
            .isPresent();
    return browses && Chromium.find().isEmpty()
        ? ConditionEvaluationResult.disabled("Chromium is not on PATH.")
        : ConditionEvaluationResult.enabled(null);
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    Class<?> type = parameter.getParameter().getType();
    return type == Desk.class
        || type == Target.class
        || type == ScratchDatabase.class
        || type == Bed.class
        || type == Browser.class
        || type == RestoreBed.class;
  }

  /** A {@link ScratchDatabase} is new, and is dropped when the test ends. */
  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    ExtensionContext.Namespace namespace = ExtensionContext.Namespace.create(Desk.class);
    Desk desk =
        context
            .getRoot()
            .getStore(namespace)
            .computeIfAbsent(Desk.class, key -> Desk.start(), Desk.class);
    Class<?> type = parameter.getParameter().getType();
    if (type == ScratchDatabase.class || type == Bed.class) {
      ScratchDatabase database = desk.target().freshDatabase();
      try {
        AutoCloseable fixture = type == Bed.class ? new Bed(desk, database) : database;
        context.getStore(namespace).put(database.name(), fixture);
        return fixture;
      } catch (IOException | SQLException e) {
        throw new IllegalStateException(e);
      }
    }
    if (type == Browser.class) {
      Path program = Chromium.find().orElseThrow();
      Chromium chromium =
          context
              .getRoot()
              .getStore(namespace)
              .computeIfAbsent(Chromium.class, key -> new Chromium(program), Chromium.class);
      Browser browser = new Browser(chromium, desk.stack().info());
      context.getStore(namespace).put(browser, browser);
      return browser;
    }
    if (type == RestoreBed.class) {
      try {
        return RestoreBed.fresh(desk);
      } catch (IOException | SQLException e) {
        throw new IllegalStateException(e);
      }
    }
    return type == Desk.class ? desk : desk.target();
  }
}
