# One image a service, from what `mvn package` built. See docs/containers.md.
FROM eclipse-temurin:17-jre-noble

# A new named volume takes its owner from the folder that it is mounted on.
RUN groupadd --gid 10001 dbadesk \
 && useradd --uid 10001 --gid 10001 --no-create-home --home-dir /tmp --shell /usr/sbin/nologin dbadesk \
 && install -d -o 10001 -g 10001 -m 0770 /var/lib/dbadesk/artifacts
COPY --chmod=0755 deploy/healthcheck /usr/local/bin/healthcheck

ARG SERVICE
WORKDIR /opt/dbadesk
COPY ${SERVICE}/target/quarkus-app/lib/ lib/
COPY ${SERVICE}/target/quarkus-app/quarkus/ quarkus/
COPY ${SERVICE}/target/quarkus-app/app/ app/
COPY ${SERVICE}/target/quarkus-app/quarkus-run.jar ./

# A number, so that Kubernetes can tell that it is not root.
USER 10001:10001
ENV LC_ALL=C.UTF-8
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=3m CMD ["healthcheck"]
# No shell in between: SIGTERM must reach the JVM.
ENTRYPOINT ["java", "-XX:+UseSerialGC", "-XX:MaxRAMPercentage=55", "-XX:+ExitOnOutOfMemoryError", \
  "-Dfile.encoding=UTF-8", "-jar", "quarkus-run.jar"]
