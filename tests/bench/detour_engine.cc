// A walk in DetourCrowd, the peer that Debian packages. Its y axis points up.

#include <recastnavigation/DetourCrowd.h>
#include <recastnavigation/DetourNavMesh.h>
#include <recastnavigation/DetourNavMeshBuilder.h>

#include <array>
#include <cstdint>

#include "absl/status/status.h"
#include "tests/bench/walk.h"

namespace milieu {
namespace {

// Detour stalls above about 23,000.
constexpr int kMaxAgents = 20'000;
constexpr float kBodyHeight = 1.8F;  // m

std::array<float, 3> ToDetour(const Eigen::Vector2d& point) {
  return {static_cast<float>(point.x()), 0, static_cast<float>(point.y())};
}

// Makes `mesh` a single square polygon, one cell wide.
bool BuildSquare(const Walk& walk, dtNavMesh& mesh) {
  constexpr uint16_t kWall = 0xffff;
  constexpr uint16_t kCorners[] = {0, 0, 0, 0, 0, 1, 1, 0, 1, 1, 0, 0};
  constexpr uint16_t kPolygon[] = {0, 1, 2, 3, kWall, kWall, kWall, kWall};
  constexpr uint16_t kFlags = 1;
  constexpr uint8_t kArea = 0;

  dtNavMeshCreateParams params{};
  params.verts = kCorners;
  params.vertCount = params.nvp = 4;
  params.polys = kPolygon;
  params.polyFlags = &kFlags;
  params.polyAreas = &kArea;
  params.polyCount = 1;
  params.cs = params.bmax[0] = params.bmax[2] = static_cast<float>(walk.side);
  params.ch = params.bmax[1] = params.walkableClimb = 1;
  params.walkableHeight = kBodyHeight;
  params.walkableRadius = static_cast<float>(walk.radius);

  unsigned char* data = nullptr;
  int size = 0;
  return dtCreateNavMeshData(&params, &data, &size) &&
         dtStatusSucceed(mesh.init(data, size, DT_TILE_FREE_DATA));
}

void SetSampling(dtCrowd& crowd) {
  dtObstacleAvoidanceParams sampling = *crowd.getObstacleAvoidanceParams(0);
  sampling.velBias = 0.5F;
  sampling.adaptiveDivs = 7;
  sampling.adaptiveRings = 3;
  sampling.adaptiveDepth = 3;
  crowd.setObstacleAvoidanceParams(0, &sampling);
}

dtCrowdAgentParams AgentParams(const Walk& walk) {
  dtCrowdAgentParams params{};
  params.radius = static_cast<float>(walk.radius);
  params.height = kBodyHeight;
  params.maxSpeed = static_cast<float>(walk.speed);
  params.maxAcceleration = 8;
  params.collisionQueryRange = 2.4F;
  params.pathOptimizationRange = 30 * params.radius;  // As in Recast's demo.
  params.separationWeight = 2;
  params.updateFlags = DT_CROWD_ANTICIPATE_TURNS | DT_CROWD_OBSTACLE_AVOIDANCE |
                       DT_CROWD_SEPARATION | DT_CROWD_OPTIMIZE_VIS |
                       DT_CROWD_OPTIMIZE_TOPO;
  return params;
}

class DetourEngine : public WalkEngine {
 public:
  bool Init(const Walk& walk) {
    tick_seconds_ = static_cast<float>(1 / walk.tick_rate);
    const dtCrowdAgentParams params = AgentParams(walk);
    const int count = static_cast<int>(walk.walkers.size());
    if (!BuildSquare(walk, mesh_) ||
        !crowd_.init(count, params.radius, &mesh_)) {
      return false;
    }
    SetSampling(crowd_);
    const dtPolyRef square = mesh_.getPolyRefBase(mesh_.getTileAt(0, 0, 0));
    for (const Walker& walker : walk.walkers) {
      const int agent = crowd_.addAgent(ToDetour(walker.start).data(), &params);
      if (!crowd_.requestMoveTarget(agent, square,
                                    ToDetour(walker.goal).data())) {
        return false;
      }
    }
    return true;
  }

  void Step() override { crowd_.update(tick_seconds_, nullptr); }

  std::vector<Eigen::Vector2d> Observe() override {
    std::vector<Eigen::Vector2d> positions(crowd_.getAgentCount());
    for (int agent = 0; agent < crowd_.getAgentCount(); ++agent) {
      const float* position = crowd_.getAgent(agent)->npos;
      positions[agent] = {position[0], position[2]};
    }
    return positions;
  }

 private:
  dtNavMesh mesh_;
  dtCrowd crowd_;
  float tick_seconds_ = 0;
};

}  // namespace

StartedEngine StartDetour(const Walk& walk) {
  if (walk.walkers.size() > kMaxAgents) {
    return absl::InvalidArgumentError(
        "DetourCrowd stalls with many more than 20,000 people; add --no-peer");
  }
  auto engine = std::make_unique<DetourEngine>();
  if (!engine->Init(walk)) {
    return absl::InternalError("DetourCrowd could not set up the walk");
  }
  return engine;
}

}  // namespace milieu
