import { execFileSync } from 'node:child_process'
import { dirname } from 'node:path'

/** With ELECTRON_BINARY set, that Electron is packaged in place of a downloaded one. Linux and Windows only. */
const binary = process.env.ELECTRON_BINARY
const electronVersion =
  binary &&
  execFileSync(binary, ['-p', 'process.versions.electron'], {
    encoding: 'utf8',
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
  }).trim()
const hasFileFuse = !electronVersion || parseInt(electronVersion) >= 29

const TREE_SITTER = 'node_modules/@vscode/tree-sitter-wasm'

/** @type {import('electron-builder').Configuration} */
export default {
  appId: 'app.oled-studio',
  artifactName: '${name}-${version}-${os}-${arch}.${ext}',
  ...(binary && { electronDist: dirname(binary), electronVersion }),
  directories: { output: 'dist', buildResources: 'resources' },
  publish: null,

  files: [
    'out',
    'resources/**',
    '!resources/{icons,linux,windows}',
    'resources/icons/256x256.png',
    `!${TREE_SITTER}{,/**}`,
    '!**/node_modules/{node-addon-api,@types}{,/**}',
    '!node_modules/node-hid/hidapi/!(LICENSE*){,/**}',
    '!node_modules/@julusian/freetype2/vendor/freetype/{src,include,builds}{,/**}',
    '!node_modules/**/*.{c,cc,cpp,h}',
    '!node_modules/**/prebuilds/!(*${platform}*){,/**}',
  ],
  asarUnpack: ['**/*.node', 'resources/udev/*'],
  extraResources: [
    'LICENSE',
    'NOTICES.md',
    { from: 'out', to: 'licenses', filter: '*/LICENSES.md' },
    // It opens its WASM by URL, which never leads into the archive or out of it. Node finds it here instead.
    {
      from: TREE_SITTER,
      to: TREE_SITTER,
      filter: [
        'LICENSE',
        'package.json',
        'wasm/tree-sitter.js',
        'wasm/tree-sitter{,-cpp,-python,-bash}.wasm',
      ],
    },
  ],
  // Every native module comes prebuilt for Node-API.
  npmRebuild: false,

  electronFuses: {
    // The job process and the command line are this executable, run as Node.
    runAsNode: true,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    onlyLoadAppFromAsar: true,
    enableEmbeddedAsarIntegrityValidation: true,
    ...(hasFileFuse && { grantFileProtocolExtraPrivileges: false }),
    resetAdHocDarwinSignature: true,
  },

  linux: {
    target: ['AppImage', 'deb'],
    executableName: 'oled-studio',
    syncDesktopName: true,
    icon: 'resources/icons',
    category: 'Development;Electronics',
    synopsis: 'Bring up and tune OLED panels',
    maintainer: 'OLED Studio',
    mimeTypes: ['application/x-oled-studio+json'],
    extraResources: [{ from: 'resources/linux', to: '.' }],
  },
  // The older tools start the app without Chromium's sandbox, and need libfuse2.
  toolsets: { appimage: '1.0.3' },
  deb: {
    depends: ['libgtk-3-0', 'libnss3', 'libasound2', 'libgbm1', 'libudev1', 'udev', 'shared-mime-info'],
    fpm: [
      'resources/udev/70-oled-studio.rules=/usr/lib/udev/rules.d/70-oled-studio.rules',
      'resources/linux/oled-studio.xml=/usr/share/mime/packages/oled-studio.xml',
    ],
  },

  win: { target: 'nsis', executableName: 'oled-studio', icon: 'resources/icons/256x256.png' },
  nsis: { oneClick: false, include: 'resources/windows/installer.nsh' },

  mac: {
    target: 'dmg',
    icon: 'resources/icons/macos.png',
    category: 'public.app-category.developer-tools',
    extendInfo: {
      // macOS knows only a file's last extension. This rank takes drops on the icon, and claims no file.
      CFBundleDocumentTypes: [
        {
          CFBundleTypeName: 'Project, init, font or picture',
          CFBundleTypeRole: 'Editor',
          LSHandlerRank: 'None',
          LSItemContentTypes: ['public.data'],
        },
      ],
    },
  },
}
