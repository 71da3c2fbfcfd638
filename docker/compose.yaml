# One server with its store: docker compose -f docker/compose.yaml up --build
services:
  milieu:
    build: {context: .., dockerfile: docker/Dockerfile}
    image: milieu
    environment:
      # The ports are published only to this machine. Before you publish them more
      # widely, mount a token file and replace this with MILIEU_SERVER_TOKENS.
      MILIEU_SERVER_ALLOW_ANONYMOUS: "true"
    ports: ["127.0.0.1:8080:8080", "127.0.0.1:50051:50051"]
    volumes: ["store:/data"]
    stop_grace_period: 30s
    restart: unless-stopped
volumes:
  store: {}
