package dev.dbadesk.inventory.connection;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnosisTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      LOGIN | Login failed for user "tls_certificate".
      DATABASE | Cannot open database "Shop" requested by the login. The login failed.
      EXPIRED | Login failed for user "a". Reason: The password of the account has expired.
      CERTIFICATE | could not establish a secure connection by using Secure Sockets Layer (SSL) encryption. Error: PKIX path building failed
      CERTIFICATE_NAME | Failed to validate the server name "a" in a certificate during Secure Sockets Layer (SSL) initialization.
      TLS | "encrypt" property is set to "true" and "trustServerCertificate" property is set to "true" but the driver could not establish a secure connection by using Secure Sockets Layer (SSL) encryption. Error: The server selected protocol version TLS10
      BROWSER | The connection to the host a, named instance b failed. Error: "java.net.SocketTimeoutException: Receive timed out".
      REFUSED | The TCP/IP connection to the host encrypted-db, port 1433 has failed. Error: "Connection refused. Verify the connection properties.
      SILENT | The TCP/IP connection to the host a, port 1433 has failed. Error: "Connect timed out. Verify the connection properties.
      HOST | The TCP/IP connection to the host a, port 1433 has failed. Error: "a: Name or service not known. Verify the connection properties.
      OTHER | The port number 99999 is not valid.
      """)
  void aDriversMessageIsTracedToItsLikeliestCause(Diagnosis cause, String message) {
    assertThat(Diagnosis.of(new SQLException(message))).isEqualTo(cause);
  }
}
