#pragma once

#include "io/network_draft.hpp"
#include "io/read/text/json_field.hpp"

namespace tandemcap::io {

/// The draft of a stored result, on the routes that the result had. A very large result leaves its
/// default routes out, and before version 3 their ties went by the order of the nodes.
NetworkDraft on_stored_routes(NetworkDraft draft, const Field& result);

}  // namespace tandemcap::io
