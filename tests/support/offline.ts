// Behind a proxy, Node reads the extra certificates at each start. That takes longer than the start itself, and the
// studio has no use for them.

const { env } = process
env.SET_ASIDE_CA_CERTS ??= env.NODE_EXTRA_CA_CERTS ?? ''
delete env.NODE_EXTRA_CA_CERTS

/** For a program that does go online. */
export const ONLINE_ENV = { ...env, NODE_EXTRA_CA_CERTS: env.SET_ASIDE_CA_CERTS || undefined }
