# Build it from the repository's root: docker build -f docker/Dockerfile -t milieu .
# The base can be any Debian 12 image.
ARG BASE=debian:12-slim

FROM ${BASE} AS build
WORKDIR /src
# Install the packages first, so that their layer stays cached when the code changes.
COPY tools/packages.sh tools/
RUN bash -c 'source tools/packages.sh && need "${BUILD_PACKAGES[@]}" "${PACKAGING_PACKAGES[@]}"'
COPY . .
RUN ./dev package

FROM ${BASE}
COPY --from=build /src/build/packages/milieu_*.deb /tmp/
RUN apt-get update \
    && apt-get install --yes --no-install-recommends /tmp/milieu_*.deb ca-certificates curl \
    && rm -rf /tmp/milieu_*.deb /var/lib/apt/lists/* \
    && useradd --uid 10001 --no-create-home --shell /usr/sbin/nologin milieu \
    && install --directory --owner milieu /data

USER 10001
WORKDIR /data
VOLUME /data
# These addresses are not loopback, so the server starts only if MILIEU_SERVER_TOKENS or
# MILIEU_SERVER_ALLOW_ANONYMOUS is set.
ENV MILIEU_SERVER_GRPC=0.0.0.0:50051 \
    MILIEU_SERVER_HTTP=0.0.0.0:8080 \
    MILIEU_SERVER_STORE=/data/milieu.db
EXPOSE 8080 50051
HEALTHCHECK --interval=5s --timeout=3s --start-period=60s \
    CMD curl --fail --silent --insecure --noproxy '*' \
    "http${MILIEU_SERVER_TLS_CERTIFICATE:+s}://127.0.0.1:${MILIEU_SERVER_HTTP##*:}/readyz"
ENTRYPOINT ["milieu-server"]
