# One server with its store: docker compose -f docker/compose.yaml up --build
services:
  milieu:
    build: {context: .., dockerfile: docker/Dockerfile}
    image: milieu
    environment:
      # The ports are published to this machine alone. Before you open them
      # further, mount a file of tokens and name it in MILIEU_SERVER_TOKENS instead.
      MILIEU_SERVER_ALLOW_ANONYMOUS: "true"
    ports: ["127.0.0.1:8080:8080", "127.0.0.1:50051:50051"]
    volumes: ["store:/data"]
    stop_grace_period: 30s
    restart: unless-stopped
volumes:
  store: {}
