import { z } from 'zod';

export const folderSchema = z
  .object({
    path: z.string().describe('What the filter folder takes, such as postgres/db:5432/shop/public'),
    name: z.string().describe("The path's last step"),
    count: z.int().describe('The assets in it, at any depth'),
    has_folders: z.boolean(),
  })
  .meta({ id: 'Folder' });

export type Folder = z.output<typeof folderSchema>;
