export type CommentStyle = 'c' | 'hash' | 'none'

export function commentsOf(extension = ''): CommentStyle {
  if (/^\.(steps|py|sh|yaml)$/.test(extension)) return 'hash'
  return /^\.(c|h|ino|rs|dts|overlay|xbm)$/.test(extension) ? 'c' : 'none'
}
