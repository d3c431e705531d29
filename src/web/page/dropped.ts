/** The files of a drop, and of the folders in it. */
import { inNaturalOrder } from "../../support/words.ts";

type FolderHandle = FileSystemDirectoryHandle & { values(): AsyncIterable<FileSystemHandle> };
type Item = DataTransferItem & { getAsFileSystemHandle?(): Promise<FolderHandle> };

/** Only Chromium has handles, and there entries cannot be read by a page that was opened from disk. */
async function filesByHandle(folder: FolderHandle): Promise<File[]> {
  const files: File[] = [];
  for await (const handle of folder.values())
    if (handle instanceof FileSystemFileHandle) files.push(await handle.getFile());
  return files;
}

async function filesByEntry(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const reader = folder.createReader();
  const files: File[] = [];
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return files;
    for (const entry of entries.filter((each): each is FileSystemFileEntry => each.isFile))
      files.push(await new Promise((resolve, reject) => entry.file(resolve, reject)));
  }
}

/** A folder that cannot be read holds nothing. */
async function filesInFolder(item: Item): Promise<File[]> {
  const folder = item.webkitGetAsEntry() as FileSystemDirectoryEntry;
  const files = await (item.getAsFileSystemHandle?.().then(filesByHandle) ?? filesByEntry(folder)).catch(() => []);
  return files
    .filter(({ name }) => !name.startsWith("."))
    .sort((a, b) => inNaturalOrder(a.name, b.name))
    .map((file) => new File([file], `${folder.name}/${file.name}`));
}

/** To be called while the drop is being handled, since its items are gone afterwards. */
export async function droppedFiles({ items }: DataTransfer): Promise<{ named: File[]; inFolders: File[] }> {
  const isFolder = (item: Item) => item.webkitGetAsEntry()?.isDirectory === true;
  return {
    named: [...items].flatMap((item) => (isFolder(item) ? [] : (item.getAsFile() ?? []))),
    inFolders: (await Promise.all([...items].filter(isFolder).map(filesInFolder))).flat(),
  };
}
