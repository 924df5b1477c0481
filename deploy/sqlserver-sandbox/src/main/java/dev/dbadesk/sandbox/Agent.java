package dev.dbadesk.sandbox;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** msdb's procedures for Agent jobs and schedules. There is no Agent: no job ever runs. */
final class Agent {
  private static final String TIMING =
      "enabled freq_type freq_interval freq_subday_type freq_subday_interval freq_relative_interval"
          + " freq_recurrence_factor active_start_date active_end_date active_start_time active_end_time";
  private static final String OPERATOR = "SQLAgentOperatorRole";

  private final Session s;
  private final String procedure;
  private final Map<String, Argument> a;

  private Agent(Session s, String procedure, Map<String, Argument> arguments) {
    this.s = s;
    this.procedure = procedure;
    a = arguments;
  }

  static void register(Map<String, Procedures.Body> all) {
    add(all, "sp_add_job", "job_name enabled description owner_login_name job_id", Agent::addJob);
    add(all, "sp_update_job", "job_id job_name new_name enabled description", Agent::updateJob);
    add(all, "sp_delete_job", "job_id job_name", Agent::deleteJob);
    add(
        all,
        "sp_add_jobstep",
        "job_id job_name step_id step_name subsystem command database_name",
        Agent::addStep);
    add(
        all,
        "sp_add_jobserver",
        "job_id job_name server_name",
        agent ->
            History.insert(
                agent.s,
                "sysjobservers",
                new Facts()
                    .put("job_id", agent.job(false))
                    .put("server_id last_run_date last_run_time last_run_duration", 0)
                    .put("last_run_outcome", 5)));
    add(all, "sp_start_job", "job_name job_id", agent -> agent.setRunning(true));
    add(all, "sp_stop_job", "job_name job_id", agent -> agent.setRunning(false));
    add(all, "sp_add_schedule", "schedule_name " + TIMING + " schedule_id", Agent::addSchedule);
    add(all, "sp_update_schedule", "schedule_id name new_name " + TIMING, Agent::updateSchedule);
    add(all, "sp_attach_schedule", "job_id job_name schedule_id schedule_name", Agent::attach);
  }

  private static void add(
      Map<String, Procedures.Body> all, String name, String parameters, Consumer<Agent> work) {
    List<String> names =
        Stream.of(parameters.split(" ")).map(parameter -> "@" + parameter).toList();
    all.put(
        name,
        (s, arguments) -> {
          if (s.database.id != Database.MSDB) {
            throw SqlError.of(2812, name);
          }
          Agent agent = new Agent(s, name, Procedures.bind(name, names, arguments));
          if (!agent.isIn("SQLAgentUserRole")) {
            throw SqlError.of(229, "EXECUTE", name, "msdb", "dbo");
          }
          s.transaction.write(() -> work.accept(agent));
          return 0;
        });
  }

  private boolean isIn(String role) {
    SecurityToken token = s.rights.in(s.database);
    return token.supreme()
        || Principal.named(s, Database.MSDB, role)
            .filter(r -> token.ids().contains(r.id()))
            .isPresent();
  }

  private @Nullable Object given(String name) {
    Argument argument = a.get("@" + name);
    return argument == null ? null : argument.variable().value;
  }

  private Object required(String name) {
    return Optional.ofNullable(given(name))
        .orElseThrow(() -> SqlError.of(201, procedure, "@" + name));
  }

  private String table(String name) {
    return s.catalog.table(new Name("msdb", "dbo", name), Catalog.Access.WRITE, 208).storage();
  }

  /** The arguments as columns of the same names. */
  private Facts facts() {
    Facts facts =
        new Facts()
            .put("enabled version_number", 1)
            .put("owner_sid", s.rights.sid())
            .put("date_created date_modified", Moments.local(Moments.now()));
    a.forEach(
        (name, argument) -> {
          if (argument.variable().value != null) {
            facts.put(name.substring(1), argument.variable().value);
          }
        });
    return facts;
  }

  private void output(String name, @Nullable Object value) {
    Optional.ofNullable(a.get("@" + name))
        .filter(Argument::output)
        .ifPresent(argument -> argument.variable().set(value));
  }

  /** An operator may switch others' jobs on and off, and do nothing else to them. */
  private Object job(boolean onlySwitching) {
    boolean byId = given("job_id") != null;
    if (byId == (given("job_name") != null)) {
      throw SqlError.of(byId ? 14524 : 14294, "@job_id", "@job_name");
    }
    String key = byId ? "job_id" : "job_name";
    Object value =
        byId ? Conversions.convert(given(key), SqlType.named("uniqueidentifier")) : given(key);
    Row job =
        s
            .store
            .rows(
                "SELECT job_id, owner_sid = ? FROM "
                    + table("sysjobs")
                    + " WHERE "
                    + (byId ? key : "name")
                    + " = ?",
                s.rights.sid(),
                value)
            .stream()
            .filter(row -> row.integer(1) == 1 || isIn("SQLAgentReaderRole"))
            .findFirst()
            .orElseThrow(() -> SqlError.of(14262, "@" + key, Conversions.text(value)));
    if (job.integer(1) == 0 && !s.rights.isSysadmin() && !(onlySwitching && isIn(OPERATOR))) {
      throw SqlError.of(14525);
    }
    return Objects.requireNonNull(job.get(0));
  }

  private Object schedule(String nameParameter) {
    boolean byId = given("schedule_id") != null;
    if (byId == (given(nameParameter) != null)) {
      throw SqlError.of(14373, "@schedule_id", "@" + nameParameter);
    }
    String key = byId ? "schedule_id" : nameParameter;
    List<String> ids =
        s.store.column(
            "SELECT schedule_id FROM "
                + table("sysschedules")
                + " WHERE "
                + (byId ? key : "name")
                + " = ?",
            given(key));
    if (ids.size() != 1) {
      throw ids.isEmpty()
          ? SqlError.of(14262, "@" + key, required(key))
          : SqlError.of(14371, required(key));
    }
    return ids.get(0);
  }

  private void requireFree(String parameter) {
    if (s.store.scalar("SELECT 1 FROM " + table("sysjobs") + " WHERE name = ?", required(parameter))
        != null) {
      throw SqlError.of(14261, "@name", required(parameter));
    }
  }

  private void addJob() {
    requireFree("job_name");
    UUID id = UUID.randomUUID();
    Facts job =
        facts()
            .put("job_id", id)
            .put("name", required("job_name"))
            .put("category_id originating_server_id", 0)
            .put("start_step_id", 1);
    if (given("owner_login_name") instanceof String owner) {
      job.put(
          "owner_sid",
          Text.bytes(
              Principal.named(s, Principal.SERVER, owner)
                  .orElseThrow(() -> SqlError.of(14262, "@owner_login_name", owner))
                  .sid()));
    }
    History.insert(s, "sysjobs", job);
    output("job_id", id);
  }

  private void updateJob() {
    Object id = job(given("new_name") == null && given("description") == null);
    String name =
        Conversions.text(
            s.store.scalar("SELECT name FROM " + table("sysjobs") + " WHERE job_id = ?", id));
    if (s.server.refusedJobs.test(name)) {
      throw SqlError.of(14525);
    }
    if (given("new_name") instanceof String to && !to.equalsIgnoreCase(name)) {
      requireFree("new_name");
    }
    update("sysjobs", "job_id", id, "enabled description");
  }

  private void updateSchedule() {
    if (!isIn(OPERATOR)) {
      throw SqlError.unsupported("Changing a schedule without " + OPERATOR);
    }
    update("sysschedules", "schedule_id", schedule("name"), TIMING);
  }

  private void update(String table, String key, Object id, String columns) {
    if (given("enabled") != null && !Conversions.text(given("enabled")).matches("[01]")) {
      throw SqlError.of(14266, "@enabled", "0, 1");
    }
    String update = "UPDATE " + table(table) + " SET ";
    String where = " WHERE " + key + " = ?";
    s.store.update(
        update
            + "name = COALESCE(?, name), version_number = version_number + 1, date_modified = LOCALTIMESTAMP"
            + where,
        given("new_name"),
        id);
    Text.words(columns).stream()
        .filter(column -> given(column) != null)
        .forEach(
            column ->
                s.store.update(
                    update + column + " = ?" + where, Conversions.text(given(column)), id));
  }

  /** Schedules that no other job uses go with it. */
  private void deleteJob() {
    Object id = job(false);
    s.store.update(
        "DELETE FROM %s WHERE schedule_id IN (SELECT schedule_id FROM %s GROUP BY schedule_id HAVING EVERY(job_id = ?))"
            .formatted(table("sysschedules"), table("sysjobschedules")),
        id);
    for (String name :
        Text.words(
            "sysjobs sysjobsteps sysjobschedules sysjobservers sysjobhistory sysjobactivity")) {
      s.store.update("DELETE FROM " + table(name) + " WHERE job_id = ?", id);
    }
  }

  private void addStep() {
    Object id = job(false);
    History.insert(
        s,
        "sysjobsteps",
        facts()
            .put("job_id", id)
            .put("step_name", required("step_name"))
            .put("subsystem", Procedures.text(a, "@subsystem", "TSQL"))
            .put(
                "step_id",
                s.store.scalar(
                    "SELECT COUNT(*) + 1 FROM " + table("sysjobsteps") + " WHERE job_id = ?", id)));
  }

  private void addSchedule() {
    UUID uid = UUID.randomUUID();
    History.insert(
        s, "sysschedules", facts().put("name", required("schedule_name")).put("schedule_uid", uid));
    output(
        "schedule_id",
        s.store.scalar(
            "SELECT schedule_id FROM " + table("sysschedules") + " WHERE schedule_uid = ?", uid));
  }

  private void attach() {
    s.store.update(
        "MERGE INTO " + table("sysjobschedules") + " KEY (schedule_id, job_id) VALUES (?, ?, 0, 0)",
        schedule("schedule_name"),
        job(false));
  }

  /** A started job shows as running until it is stopped. Its steps are not run. */
  private void setRunning(boolean running) {
    Object id = job(true);
    String activity = table("sysjobactivity");
    if (running
        && s.store.scalar("SELECT 1 FROM " + table("sysjobsteps") + " WHERE job_id = ?", id)
            != null) {
      s.interpreter.inform(
          0, 0, 1, "The sandbox shows the job as running, and runs none of its steps.");
    }
    if (running
        == (s.store.scalar(
                "SELECT 1 FROM " + activity + " WHERE job_id = ? AND stop_execution_date IS NULL",
                id)
            != null)) {
      throw SqlError.of(22022, running ? "already running" : "not currently running");
    }
    if (running) {
      s.store.update("DELETE FROM " + activity + " WHERE job_id = ?", id);
      History.insert(
          s,
          "sysjobactivity",
          new Facts()
              .put("session_id", 1)
              .put("job_id", id)
              .put("run_requested_date start_execution_date", Moments.local(Moments.now())));
    } else {
      s.store.update(
          "UPDATE " + activity + " SET stop_execution_date = LOCALTIMESTAMP WHERE job_id = ?", id);
    }
  }
}
