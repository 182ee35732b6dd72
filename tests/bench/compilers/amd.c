// Has Mesa's Vulkan driver build one pipeline, and nothing more. With RADV_DEBUG=shaderstats the driver then
// prints what it made of the shaders. Usage: amd UNIFORM_BLOCK_BINDING, in a folder with vert.spv and frag.spv.
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <vulkan/vulkan.h>

// The address of a create-info structure.
#define INFO(Type, TAG, ...) &(Vk##Type##CreateInfo){VK_STRUCTURE_TYPE_##TAG##_CREATE_INFO, __VA_ARGS__}
#define STATE(Type, TAG, ...) INFO(Pipeline##Type##State, PIPELINE_##TAG##_STATE, __VA_ARGS__)
#define COUNT(array) (sizeof array / sizeof *array)

static VkPipelineShaderStageCreateInfo stageFrom(VkDevice device, const char *name, VkShaderStageFlagBits kind) {
  static uint32_t words[4000000];
  FILE *spirv = fopen(name, "rb");
  assert(spirv);
  size_t bytes = 4 * fread(words, 4, COUNT(words), spirv);
  VkShaderModule shader;
  assert(!vkCreateShaderModule(device, INFO(ShaderModule, SHADER_MODULE, .codeSize = bytes, .pCode = words), 0, &shader));
  return *INFO(PipelineShaderStage, PIPELINE_SHADER_STAGE, .stage = kind, .module = shader, .pName = "main");
}

int main(int count, char **arguments) {
  assert(count == 2);
  VkInstance vulkan;
  VkApplicationInfo version = {VK_STRUCTURE_TYPE_APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_3};
  assert(!vkCreateInstance(INFO(Instance, INSTANCE, .pApplicationInfo = &version), 0, &vulkan));
  VkPhysicalDevice gpu = 0;
  vkEnumeratePhysicalDevices(vulkan, &(uint32_t){1}, &gpu);
  assert(gpu);
  VkDevice device;
  VkDeviceQueueCreateInfo *queue = INFO(DeviceQueue, DEVICE_QUEUE, .queueCount = 1, .pQueuePriorities = (float[]){1});
  assert(!vkCreateDevice(gpu, INFO(Device, DEVICE, .queueCreateInfoCount = 1, .pQueueCreateInfos = queue), 0, &device));

  VkDescriptorSetLayoutBinding slots[24];
  for (unsigned slot = 0; slot < COUNT(slots); slot++)
    slots[slot] = (VkDescriptorSetLayoutBinding){slot, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1, VK_SHADER_STAGE_ALL};
  slots[atoi(arguments[1])].descriptorType = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER;
  VkDescriptorSetLayout resources;
  assert(!vkCreateDescriptorSetLayout(
    device, INFO(DescriptorSetLayout, DESCRIPTOR_SET_LAYOUT, .bindingCount = COUNT(slots), .pBindings = slots), 0, &resources));
  VkPipelineLayout layout;
  assert(!vkCreatePipelineLayout(
    device, INFO(PipelineLayout, PIPELINE_LAYOUT, .setLayoutCount = 1, .pSetLayouts = &resources), 0, &layout));

  // As many float targets as the tracer ever writes, so that none of its outputs is dropped.
  VkFormat formats[4];
  VkPipelineColorBlendAttachmentState writes[COUNT(formats)] = {0};
  for (unsigned target = 0; target < COUNT(formats); target++) {
    formats[target] = VK_FORMAT_R32G32B32A32_SFLOAT;
    writes[target].colorWriteMask = 0xf;
  }
  VkPipelineShaderStageCreateInfo stages[] = {
    stageFrom(device, "vert.spv", VK_SHADER_STAGE_VERTEX_BIT), stageFrom(device, "frag.spv", VK_SHADER_STAGE_FRAGMENT_BIT)};
  VkDynamicState later[] = {VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT, VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT};
  VkPipeline pipeline;
  return vkCreateGraphicsPipelines(device, 0, 1, INFO(GraphicsPipeline, GRAPHICS_PIPELINE,
    .pNext = INFO(PipelineRendering, PIPELINE_RENDERING, .colorAttachmentCount = COUNT(formats), .pColorAttachmentFormats = formats),
    .stageCount = COUNT(stages), .pStages = stages, .layout = layout,
    .pVertexInputState = STATE(VertexInput, VERTEX_INPUT, 0),
    .pInputAssemblyState = STATE(InputAssembly, INPUT_ASSEMBLY, .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST),
    .pViewportState = STATE(Viewport, VIEWPORT, 0),
    .pRasterizationState = STATE(Rasterization, RASTERIZATION, .lineWidth = 1),
    .pMultisampleState = STATE(Multisample, MULTISAMPLE, .rasterizationSamples = 1),
    .pColorBlendState = STATE(ColorBlend, COLOR_BLEND, .attachmentCount = COUNT(writes), .pAttachments = writes),
    .pDynamicState = STATE(Dynamic, DYNAMIC, .dynamicStateCount = COUNT(later), .pDynamicStates = later)), 0, &pipeline);
}
