package dev.dbadesk.inventory.serverlist;

import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.sqlserver.Session;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads the servers that are registered on a Central Management Server. */
final class CentralServer {
  private record Group(int id, int parent, String name) {}

  private CentralServer() {}

  static ServerList read(Session session) throws SQLException {
    Map<Integer, Group> groups =
        session
            .query(
                SqlText.of("serverlist-groups"),
                row ->
                    new Group(
                        row.getInt("server_group_id"),
                        row.getInt("parent_id"),
                        row.getString("name")))
            .stream()
            .collect(Collectors.toMap(Group::id, group -> group));
    ServerList list = new ServerList(new ArrayList<>(), new ArrayList<>());
    session.query(
        SqlText.of("serverlist-registered"),
        row -> {
          Optional<Address> address = Address.parse(row.getString("server_name"));
          return address.isPresent()
              ? list.entries()
                  .add(
                      new ServerList.Entry(
                          address.get(), "", path(groups, row.getInt("server_group_id"))))
              : list.leftOut()
                  .add(
                      "Registration "
                          + row.getInt("server_id")
                          + " (its server_id in msdb) has no TCP address that the desk can read.");
        });
    return list;
  }

  private static List<String> path(Map<Integer, Group> groups, int innermost) {
    Deque<String> names = new ArrayDeque<>();
    for (Group group = groups.get(innermost);
        group != null && names.size() < groups.size();
        group = groups.get(group.parent())) {
      names.addFirst(group.name());
    }
    return List.copyOf(names);
  }
}
