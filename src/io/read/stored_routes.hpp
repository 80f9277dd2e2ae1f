#pragma once

#include "io/read/json_field.hpp"
#include "tandemcap/io/network_draft.hpp"

namespace tandemcap::io {

/// The draft of a stored result, on the routes that the result had. A very large result leaves its
/// default routes out, and release 0.3.0 broke their ties by the order of the nodes.
NetworkDraft on_stored_routes(NetworkDraft draft, const Field& result);

}  // namespace tandemcap::io
