milieu_library(cluster
  SOURCES cluster.cc errand.cc holdings.cc links.cc lists.cc members.cc peers.cc relay.cc relay_source.cc
          requests.cc router.cc steward.cc
  PUBLIC milieu::dispatch milieu::nats_store milieu::sessions
  PRIVATE absl::strings fmt::fmt)
