package dev.dbadesk.catalog.access;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The desk's claims on one login's rights, oldest first. A right stands as it did before them, with
 * each applied in turn, so any one can be left out to see how it would stand without it.
 */
public record Claims(List<Claim> all) {
  public static final Claims NONE = new Claims(List.of());

  /** What the login would hold if nothing temporary had been given. */
  public Holdings lasting(Holdings now) {
    return without(Claim::temporary, now);
  }

  /**
   * What the login would hold without some claims. A right changed by other hands stays as it is.
   */
  Holdings without(Predicate<Claim> leftOut, Holdings now) {
    Map<Right, Standing> standings = new HashMap<>(now.standings());
    byRight()
        .forEach(
            (right, claims) -> {
              if (now.shows(right, standing(claims, claim -> false))) {
                standings.put(right, standing(claims, leftOut));
              }
            });
    return new Holdings(standings);
  }

  /** The rights in a scope that no longer stand as the desk left them. Their claims are void. */
  public Set<Right> overtaken(@Nullable String database, Holdings now) {
    return byRight().entrySet().stream()
        .filter(entry -> entry.getKey().within(database))
        .filter(entry -> !now.shows(entry.getKey(), standing(entry.getValue(), claim -> false)))
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  /** A request's claims on what it is about to give, including what is held already. */
  public List<Claim> toAdd(UUID request, ClonePlan.Part part, boolean temporary, Holdings now) {
    Holdings before = without(claim -> true, now);
    return part.items().stream()
        .map(
            item ->
                new Claim(request, item.right(), before.of(item.right()), item.given(), temporary))
        .toList();
  }

  public List<Claim> of(UUID request, @Nullable String database) {
    return all.stream()
        .filter(claim -> claim.request().equals(request) && claim.right().within(database))
        .toList();
  }

  public Claims within(@Nullable String database) {
    return new Claims(all.stream().filter(claim -> claim.right().within(database)).toList());
  }

  private Map<Right, List<Claim>> byRight() {
    return all.stream().collect(Collectors.groupingBy(Claim::right));
  }

  private static Standing standing(List<Claim> claims, Predicate<Claim> leftOut) {
    return claims.stream()
        .filter(leftOut.negate())
        .map(Claim::given)
        .reduce(claims.get(0).before(), Standing::then);
  }
}
