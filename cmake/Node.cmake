# The text of the C node, which `plan` exports: these files in this order, the plan's tables, and
# then the functions of a device.
set(node_files node.h field.h packet.h memory.h sender.h receiver.h node.c)
list(TRANSFORM node_files PREPEND "${PROJECT_SOURCE_DIR}/src/node/")
tandemcap_embed("${OUTPUT_DIR}/node_source.inc" ${node_files})
tandemcap_embed("${OUTPUT_DIR}/node_device.inc" "${PROJECT_SOURCE_DIR}/src/node/device.h")
