package dev.dbadesk.verifier.refresh;

import dev.dbadesk.catalog.access.LoginMap;
import dev.dbadesk.catalog.access.Logins;
import org.jspecify.annotations.Nullable;

/**
 * What is the same for every database of one refresh.
 *
 * @param sa owns each copy until its scripts have run, as no user can have that login
 * @param deploy the login that runs the scripts, if there are any
 */
record Terms(
    LoginMap logins,
    Logins.Entry sa,
    Logins.@Nullable Entry deploy,
    ScriptSet masking,
    ScriptSet scripts) {}
