milieu_library(cluster
  SOURCES
    cluster.cc
    ownership/failover_coordinator.cc
    ownership/membership.cc
    ownership/ownership_table.cc
    relay/relay_manager.cc
    relay/relay_source.cc
    routing/merged_lists.cc
    routing/request_router.cc
    routing/request_traits.cc
    routing/routed_call.cc
    transport/peer_client.cc
    transport/peer_transport.cc
  PUBLIC milieu::dispatch milieu::nats_store milieu::sessions
  PRIVATE absl::strings fmt::fmt)
