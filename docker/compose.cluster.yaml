# Three servers on three NATS nodes, behind a load balancer:
#   NATS_PASSWORD=p$(openssl rand -hex 24) docker compose -f docker/compose.cluster.yaml up --build

x-server: &server
  image: milieu
  environment:
    MILIEU_SERVER_STORE: "nats://milieu:${NATS_PASSWORD:?}@nats1:4222,milieu:${NATS_PASSWORD}@nats2:4222,milieu:${NATS_PASSWORD}@nats3:4222"
    # Before you publish the ports beyond this machine, replace this with
    # MILIEU_SERVER_TOKENS. Every server needs the same token file.
    MILIEU_SERVER_ALLOW_ANONYMOUS: "true"
  depends_on: [nats1, nats2, nats3]
  pull_policy: never
  stop_grace_period: 30s
  restart: unless-stopped

x-nats: &nats
  image: nats:2.10  # The first version with sync_interval.
  environment:
    NATS_PASSWORD: "${NATS_PASSWORD:?}"
  restart: unless-stopped

services:
  server1:
    <<: *server
    build: {context: .., dockerfile: docker/Dockerfile}
  server2: *server
  server3: *server
  nats1:
    <<: *nats
    command: [--config, /etc/nats.conf, --name, nats1, --routes, "nats://route:${NATS_PASSWORD}@nats2:6222,nats://route:${NATS_PASSWORD}@nats3:6222"]
    volumes: ["./nats.conf:/etc/nats.conf:ro", "nats1:/data"]
  nats2:
    <<: *nats
    command: [--config, /etc/nats.conf, --name, nats2, --routes, "nats://route:${NATS_PASSWORD}@nats1:6222,nats://route:${NATS_PASSWORD}@nats3:6222"]
    volumes: ["./nats.conf:/etc/nats.conf:ro", "nats2:/data"]
  nats3:
    <<: *nats
    command: [--config, /etc/nats.conf, --name, nats3, --routes, "nats://route:${NATS_PASSWORD}@nats1:6222,nats://route:${NATS_PASSWORD}@nats2:6222"]
    volumes: ["./nats.conf:/etc/nats.conf:ro", "nats3:/data"]
  balancer:
    image: haproxy:2.6
    ports: ["127.0.0.1:8080:8080", "127.0.0.1:50051:50051"]
    volumes: ["./haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro"]
    depends_on: [server1, server2, server3]
    restart: unless-stopped

volumes:
  nats1: {}
  nats2: {}
  nats3: {}
