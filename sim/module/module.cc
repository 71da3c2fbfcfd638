#include "sim/module/module.h"

#include "sim/module/state.h"

namespace milieu {

Module::Module(State& state) : state_(state), shared_(state.shared) {}

ActivityModule::ActivityModule(State& state,
                               std::initializer_list<Priority> priorities)
    : Module(state) {
  for (const Priority priority : priorities)
    shared_.arbiter.Register(priority, *this);
}

}  // namespace milieu
